C     A plane-stress UMAT for every material of dimi. Link it with libdimi.
C     It reads the file that DIMI_MATERIAL names, or else material.json.
C     Declare *USER MATERIAL with no constant, and *DEPVAR with 8: the
C     damage, the plastic strain, and the state. The material's angle is
C     taken from the element's first axis. With NLGEOM give the section an
C     *ORIENTATION, so that those axes turn with the element.
C     It was tested through a caller in Fortran; Abaqus itself was not run.
      SUBROUTINE UMAT(STRESS, STATEV, DDSDDE, SSE, SPD, SCD,
     &  RPL, DDSDDT, DRPLDE, DRPLDT, STRAN, DSTRAN, TIME, DTIME,
     &  TEMP, DTEMP, PREDEF, DPRED, CMNAME, NDI, NSHR, NTENS, NSTATV,
     &  PROPS, NPROPS, COORDS, DROT, PNEWDT, CELENT, DFGRD0, DFGRD1,
     &  NOEL, NPT, LAYER, KSPT, JSTEP, KINC)
      USE, INTRINSIC :: ISO_C_BINDING
      IMPLICIT NONE
      CHARACTER*80 CMNAME
      INTEGER NDI, NSHR, NTENS, NSTATV, NPROPS, NOEL, NPT, LAYER, KSPT,
     &  JSTEP(4), KINC
      DOUBLE PRECISION STRESS(NTENS), STATEV(NSTATV),
     &  DDSDDE(NTENS, NTENS), SSE, SPD, SCD, RPL, DDSDDT(NTENS),
     &  DRPLDE(NTENS), DRPLDT, STRAN(NTENS), DSTRAN(NTENS), TIME(2),
     &  DTIME, TEMP, DTEMP, PREDEF(1), DPRED(1), PROPS(*), COORDS(3),
     &  DROT(3, 3), PNEWDT, CELENT, DFGRD0(3, 3), DFGRD1(3, 3)
      INTERFACE
        TYPE(C_PTR) FUNCTION LOAD(PATH, ERROR)
     &      BIND(C, NAME='dimi_material_load')
          IMPORT
          CHARACTER(KIND=C_CHAR) PATH(*), ERROR(*)
        END FUNCTION
        INTEGER(C_SIZE_T) FUNCTION NEEDED(M)
     &      BIND(C, NAME='dimi_material_state_size')
          IMPORT
          TYPE(C_PTR), VALUE :: M
        END FUNCTION
        SUBROUTINE RESPOND(M, STRAIN, STATE, STRESS, TANGENT)
     &      BIND(C, NAME='dimi_material_respond')
          IMPORT
          TYPE(C_PTR), VALUE :: M
          REAL(C_DOUBLE) STRAIN(3), STATE(*), STRESS(3), TANGENT(3, 3)
        END SUBROUTINE
        SUBROUTINE INSPECT(M, STATE, DAMAGE, FLOW)
     &      BIND(C, NAME='dimi_material_read')
          IMPORT
          TYPE(C_PTR), VALUE :: M
          REAL(C_DOUBLE) STATE(*), DAMAGE, FLOW
        END SUBROUTINE
      END INTERFACE
      TYPE(C_PTR), SAVE :: MATERIAL = C_NULL_PTR
      CHARACTER*1024 PATH, ERROR
      DOUBLE PRECISION TANGENT(3, 3)

      IF (.NOT. C_ASSOCIATED(MATERIAL)) THEN
        CALL GET_ENVIRONMENT_VARIABLE('DIMI_MATERIAL', PATH)
        IF (PATH .EQ. ' ') PATH = 'material.json'
        MATERIAL = LOAD(TRIM(PATH) // C_NULL_CHAR, ERROR)
        IF (.NOT. C_ASSOCIATED(MATERIAL)) THEN
          WRITE (6, '(A)') ERROR(:INDEX(ERROR, C_NULL_CHAR) - 1)
          CALL XIT
        END IF
      END IF
      IF (NDI .NE. 2 .OR. NTENS .NE. 3 .OR.
     &    NSTATV .LT. 2 + NEEDED(MATERIAL)) THEN
        WRITE (6, '(A, I0)') 'dimi needs plane stress, and *DEPVAR ',
     &    2 + NEEDED(MATERIAL)
        CALL XIT
      END IF
      CALL RESPOND(MATERIAL, STRAN + DSTRAN, STATEV(3:), STRESS,
     &  TANGENT)
      DDSDDE = TRANSPOSE(TANGENT)
      CALL INSPECT(MATERIAL, STATEV(3:), STATEV(1), STATEV(2))
      END
